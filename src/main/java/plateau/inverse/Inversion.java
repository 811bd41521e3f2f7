package plateau.inverse;

import plateau.monitor.Monitor;
import plateau.operator.ColumnOperator;
import plateau.operator.Differences;
import plateau.operator.Whitening;
import plateau.recipe.Answer;
import plateau.recipe.Routes;
import plateau.settings.Settings;

/** Recovers one image from what an operator has made of it. */
public final class Inversion {
private Inversion() {}

/** The data, in which NaN marks a missing sample, are left unchanged. */
public static Answer solve(ColumnOperator operator, Whitening whitening, Differences differences, double[] data, Settings settings, Monitor monitor) {
 monitor.progress("Scaling", 0);
 Scan scan = new Scan(operator, whitening, differences, data, settings, monitor);
 if (Routes.apply(settings)) { return Routes.solve(scan.task(), part -> new Survey(scan, part).estimate(), monitor); }
 return new Survey(scan, monitor.part(0, 0.9)).answer(monitor.part(0.9, 1));
}
}
