// Micro-CT: from projections, flats and darks to calibrated slices and a porosity.
// For your own scan, open its three stacks in place of the first command.
run("Plateau Samples...", "sample=counts");

// The axis is found from the data. Leave out slices= for the whole volume.
// show=fractions opens the table of phases; fractions= saves it, with no display too.
phases = getDirectory("temp") + "core-phases.csv";
run("Plateau Reconstruct CT...",
    "input=core layout=projections flat=core-flats dark=core-darks center=auto slices=8-9 "
    + "phases=3 show=fractions fractions=&phases");

// Phase 1 is the darkest. Its inner_fraction leaves out the air around the sample.
rows = split(File.openAsString(phases), "\n");
pores = split(rows[1], ",");
print("porosity: " + d2s(pores[5], 2));
