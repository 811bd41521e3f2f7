/** Estimates of the noise, from which the automatic lambda follows. */
package plateau.noise;
