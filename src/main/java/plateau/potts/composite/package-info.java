/** Problem (P) with any A, B and convex loss: its units, its starts, and a search over supports. */
package plateau.potts.composite;
