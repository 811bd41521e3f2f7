package plateau.settings;

/** The undecimated tight wavelet frame of {@link Prior#FRAME}. */
public enum Frame {
  /** The linear B-spline frame, which keeps ramps. */
  LINEAR,
  /** The Haar frame, which favours flat regions. */
  HAAR
}
