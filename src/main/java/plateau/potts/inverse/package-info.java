/**
 * Internal. The Potts model behind an operator that mixes pixels: CT, or a user's own. The "seven
 * scans" on which constants were chosen have 10 to 50 views: the measured pin, tooth, rods and
 * Helsinki disc, and the simulated Shepp-Logan, FORBILD and head.
 */
package plateau.potts.inverse;
