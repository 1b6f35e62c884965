/** Hands a sheet of an Excel workbook to the table reader. */
package org.efferent.recording.xlsx;
