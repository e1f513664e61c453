package deeprepair.worker.hooks;

/** Marks an edited copy of a constructor. See compile/ConstructorSchemata.java. */
public @interface Schema {
    /** The constructor's index among the members of the engine's model. */
    int member();

    int number();
}
