// Laboratory micro-CT: from cone-beam counts to a calibrated volume and a table of phases.
// For your own scan, give input the scanner's file, which states the geometry.
run("Plateau Samples...", "sample=cone");

// Lengths are in mm. center=auto would find the axis from the data.
// materials=3 in place of phases=3 allows only three values, which helps with fewer views.
// show=fractions opens the table of phases; fractions= saves it, with no display too.
phases = getDirectory("temp") + "cone-phases.csv";
run("Plateau Reconstruct CT...",
    "input=cone layout=projections angles=0:15:345 white=20000 beam=cone sod=20 sdd=80 pitch=0.4 "
    + "center=32.75 phases=3 show=fractions fractions=&phases");

getVoxelSize(width, height, depth, unit);
print("voxel: " + width + " " + unit);
