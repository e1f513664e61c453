package org.gradle.internal.compiler.java;

import java.util.Locale;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler.CompilationTask;

/** Gradle wraps each call of javac in a class of this name, which the artifact lacks. */
public final class IncrementalCompileTask implements CompilationTask {
  private final CompilationTask task;

  /** The other arguments serve only incremental compilation, which is switched off. */
  public IncrementalCompileTask(
      CompilationTask task, Object a, Object b, Object c, Object d, Object e) {
    this.task = task;
  }

  @Override
  public void addModules(Iterable<String> names) {
    task.addModules(names);
  }

  @Override
  public void setProcessors(Iterable<? extends Processor> processors) {
    task.setProcessors(processors);
  }

  @Override
  public void setLocale(Locale locale) {
    task.setLocale(locale);
  }

  @Override
  public Boolean call() {
    return task.call();
  }
}
