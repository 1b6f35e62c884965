/** Tests that run the built distribution as a user does: by its script, its files and HTTP. */
package org.efferent.acceptance;
