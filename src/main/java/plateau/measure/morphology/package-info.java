/** Filters and mathematical morphology on flat arrays, in 2D and 3D alike. */
package plateau.measure.morphology;
