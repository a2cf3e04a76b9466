/** ESG's own classes. The JDK's fields are opened to this module, and not to the user's classes. */
open module esg {
    requires jdk.compiler;
    requires jdk.management;

    exports esg.boundary;
    exports esg.compiling;
    exports esg.confirming;
    exports esg.coverage;
    exports esg.execution;
    exports esg.observation;
    exports esg.rewriting;
    exports esg.search;
    exports esg.states;
    exports esg.testing;
    exports esg.trials;
    exports esg.types;
    exports esg.values;
}
