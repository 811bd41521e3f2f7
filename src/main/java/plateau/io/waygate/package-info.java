/** Internal. Waygate phoenix's .pca. */
package plateau.io.waygate;
