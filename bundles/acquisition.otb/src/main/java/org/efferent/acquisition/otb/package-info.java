/** The amplifiers of OT Bioelettronica: their commands, their rows and their electrode grids. */
package org.efferent.acquisition.otb;
