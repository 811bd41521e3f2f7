/** Internal. Nikon's .xtekct. */
package plateau.io.nikon;
