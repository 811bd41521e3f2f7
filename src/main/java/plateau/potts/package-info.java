/** Solving the Potts model: scaling, starts, and one method for each value of {@code method}. */
package plateau.potts;
