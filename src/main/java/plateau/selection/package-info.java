/** Internal. ImageJ's ROIs: as masks, as spots on a movie, and as the outlines of regions. */
package plateau.selection;
