package plateau.steps;

/**
 * The samples at which the last level of a best fit may begin, kept few by pruning. A start's entry
 * is the least energy of all that lies before it, its own jump included.
 */
interface ChangePointCandidates {
  /** Adds a start later than all before, and drops those that can never again be the best. */
  void admit(int start);

  /** The least energy up to but excluding the sample {@code end}. */
  double least(int end);

  /** The start that gave the last {@link #least}. */
  int best();
}
