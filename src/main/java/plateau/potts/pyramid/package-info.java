/** Internal. One measurement on grids whose pixels halve, for solving from coarse to fine. */
package plateau.potts.pyramid;
