/** Convolution with a point spread function, directly or by the FFT. */
package plateau.operator.blur;
