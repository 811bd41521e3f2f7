/** Internal. Draws panels and plots into images, with or without a display. */
package plateau.picture;
