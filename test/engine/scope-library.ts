// A tiny library on Dagger 1 that gives each screen a child graph, and an app that uses it.
import type { Files } from '../support/files.js';

export const licence = '/* Copyright 2014 The Scopes Authors. Licensed under the Apache License, Version 2.0. */';

export const scopeLibrary: Files = {
  'scopes/Screen.java': `${licence}
package scopes;

public interface Screen {
  Object module();
}
`,
  'scopes/Titles.java': `${licence}\r\npackage scopes;\r\n\r\npublic class Titles {}\r\n`,
  'scopes/Scope.java': `${licence}
package scopes;

import dagger.ObjectGraph;

public final class Scope {
  private final ObjectGraph root;

  public Scope(ObjectGraph root) {
    this.root = root;
  }

  public void show(Screen screen) {
    root.plus(screen.module()).inject(screen);
  }
}
`,
};

const screen = (name: string) => `package app;

import dagger.Provides;
import javax.inject.Inject;

class ${name} implements scopes.Screen {
  @Inject String title;
  @Inject Integer port;

  @Override public Object module() {
    return new Module();
  }

  @dagger.Module(injects = ${name}.class, addsTo = Main.Module.class)
  static class Module {
    @Provides String title() {
      return "${name}";
    }
  }
}
`;

export const appSources: Files = {
  'app/Home.java': screen('Home'),
  'app/Inbox.java': screen('Inbox'),
  'app/Main.java': `package app;

import dagger.ObjectGraph;
import dagger.Provides;
import scopes.Scope;

public class Main {
  public static void main(String[] args) {
    Scope scope = new Scope(ObjectGraph.create(new Module()));
    Home home = new Home();
    Inbox inbox = new Inbox();
    scope.show(home);
    scope.show(inbox);
    System.out.println(home.title + " " + inbox.title + " " + inbox.port);
  }

  @dagger.Module(library = true)
  static class Module {
    @Provides Integer port() {
      return 80;
    }
  }
}
`,
};

export function under(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
}

/** The given lines start at line 5. */
export function gradle(dependencies: string): string {
  return `apply plugin: 'java'
dependencies {
    implementation 'com.squareup.dagger:dagger:1.2.5'
    annotationProcessor 'com.squareup.dagger:dagger-compiler:1.2.5'
    ${dependencies}
}
`;
}

export function dependency(coordinates: string, scope?: string): string {
  const [group, name, version] = coordinates.split(':');
  return `
    <dependency>
      <groupId>${group}</groupId>
      <artifactId>${name}</artifactId>
      <version>${version}</version>${scope ? `\n      <scope>${scope}</scope>` : ''}
    </dependency>`;
}

export function pom(name: string, dependencies = ''): string {
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.acme</groupId>
  <artifactId>${name}</artifactId>
  <version>1.4</version>
  <dependencies>${dependencies}
  </dependencies>
</project>
`;
}
