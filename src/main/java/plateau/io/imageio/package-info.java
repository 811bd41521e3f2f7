/** Internal. The picture formats that Java's ImageIO decodes. */
package plateau.io.imageio;
