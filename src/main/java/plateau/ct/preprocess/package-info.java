/** From detector readings to line integrals: flats, zingers, stripes, the axis, hardening. */
package plateau.ct.preprocess;
