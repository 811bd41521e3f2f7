/** Internal: convolution with a point spread function. */
package plateau.blur;
