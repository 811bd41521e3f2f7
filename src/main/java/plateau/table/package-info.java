/** Internal: tables of numbers, read as people save them and written as plain CSV. */
package plateau.table;
