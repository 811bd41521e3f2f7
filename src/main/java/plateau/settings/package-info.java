/** Offered: what to minimise, and how. */
package plateau.settings;
