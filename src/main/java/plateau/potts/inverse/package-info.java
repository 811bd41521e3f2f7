/** The Potts model behind an operator that mixes pixels: CT, deblurring, a user's own. */
package plateau.potts.inverse;
