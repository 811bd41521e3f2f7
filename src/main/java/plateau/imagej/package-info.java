/** ImageJ's ROIs, plots and pictures, without windows. */
package plateau.imagej;
