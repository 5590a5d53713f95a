/** The proof checker. It needs nothing but the Java platform. */
module org.boxcup.checker {
  requires static transitive org.jspecify;

  exports org.boxcup.checker;
}
