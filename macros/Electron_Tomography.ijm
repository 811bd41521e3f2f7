// Electron tomography: from an aligned tilt series to the volume of each particle.
// For your own series, give input=series.mrc angles=series.tlt.
run("Plateau Samples...", "sample=tilt");

// size is the width and the thickness. reslice stacks the result along the beam.
// objects gives each particle one label through all its slices, and the vacuum none.
// show=results replaces the Results table, where a macro can read it.
run("Plateau Reconstruct CT...",
    "layout=projections angles=-60:4:60 size=96x48 binning=2 reslice=yes "
    + "objects=bright show=labels,results");

print("particles: " + nResults);
for (row = 0; row < nResults; row++) {
    print("  " + getResult("volume", row) + " nm^3, sphericity " + d2s(getResult("sphericity", row), 2));
}
