/** Step fitting: the Potts model in one dimension. */
package plateau.steps;
