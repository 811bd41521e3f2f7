/** Internal. Scan geometry, the Radon transform and the classical reconstructions. */
package plateau.tomo;
