/** From detector readings to line integrals: flats, zingers, stripes and the detector's lean. */
package plateau.ct.preprocess;
