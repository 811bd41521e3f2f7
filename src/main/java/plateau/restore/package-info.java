/** Internal: the searches for regions in noisy or blurred images. */
package plateau.restore;
