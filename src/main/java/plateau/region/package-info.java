/** Internal. Regions of equal value, and the moves that improve them. */
package plateau.region;
