// Micro-CT: from projections, flats and darks to calibrated slices and a porosity.
// For your own scan, open its three stacks in place of the first command.
run("Plateau Samples...", "sample=counts");

// The axis is found from the data. Leave out slices= for the whole volume.
// materials counts air, rock and grains; materials=auto would count them.
// show=fractions opens the table of phases; fractions= saves it, with no display too.
var phases = getDirectory("temp") + "core-phases.csv";
run("Plateau Reconstruct CT...",
    "input=core layout=projections flat=core-flats dark=core-darks center=auto slices=8-9 "
    + "materials=3 show=fractions fractions=&phases");

// Phase 1 is the darkest. Its share of the sample, without the air around that, is the porosity.
print("porosity: " + pores("sample_fraction") + ", from " + pores("sample_low") + " to " + pores("sample_high"));
print("open: " + pores("open") + ", closed: " + pores("closed"));

function pores(column) {
    rows = split(File.openAsString(phases), "\n");
    names = split(rows[0], ",");
    cells = split(rows[1], ",");
    for (i = 0; i < names.length; i++) {
        if (names[i] == column) return d2s(cells[i], 3);
    }
    return NaN;
}
