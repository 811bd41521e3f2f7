/**
 * Internal. The Potts model whose values are those of a few materials. The "discs" on which
 * constants were chosen are seven measured ones of the Helsinki Tomography Challenge 2022, from
 * arcs and from six views; the "pores" are two simulated scans of a porous disc. docs/figures.md
 * has the trials.
 */
package plateau.potts.materials;
