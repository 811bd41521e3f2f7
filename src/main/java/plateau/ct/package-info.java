/** Internal. The recipes that lead from a sinogram to regions. */
package plateau.ct;
