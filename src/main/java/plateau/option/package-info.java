/** Typed keys, as dialogs, macros, scripts and the command line give them. */
package plateau.option;
