/** Internal. Grids, flat arrays and the threads that work on them. */
package plateau.array;
