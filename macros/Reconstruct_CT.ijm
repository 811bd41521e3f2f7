// Reconstructs a slice from 20 views, beside SIRT, and prints how far each lies from the truth.
// For your own scan, replace the first command by open("sinogram.tif") and drop the comparison.
run("Plateau Samples...", "sample=ct");
sinogram = getTitle();

methods = newArray("sirt", "best");
for (i = 0; i < methods.length; i++) {
    // Keys that are left out take their defaults: even angles, the axis in the middle.
    run("Plateau Reconstruct CT...", "input=[" + sinogram + "] method=" + methods[i]);
    imageCalculator("Difference create 32-bit", getTitle(), "ct-truth");
    print(methods[i] + ": mean error " + getValue("Mean"));
    close();
}
