/** Computed tomography. {@link plateau.ct.CtReconstruction} is the driver. */
package plateau.ct;
