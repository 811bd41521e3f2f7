/** Tables of text, as people save them. */
package plateau.io.table;
