/** Where the source, the sample and the detector stand in each view. */
package plateau.ct.geometry;
