/** Internal. The convex parts of the energy: the box and the losses. */
package plateau.function;
