import type { Files } from '../support/files.js';

export const kotlinProject: Files = {
  'build.gradle': `apply plugin: 'kotlin'
apply plugin: 'kotlin-kapt'

dependencies {
    implementation 'com.squareup.dagger:dagger:1.2.5'
    kapt 'com.squareup.dagger:dagger-compiler:1.2.5'
}
`,
  'src/main/kotlin/app/Main.kt': `package app

import dagger.Module
import dagger.ObjectGraph
import dagger.Provides
import javax.inject.Inject

class Greeter @Inject constructor(val greeting: String)

@Module(injects = [Greeter::class])
class AppModule {
    @Provides
    fun greeting(): String = "hello"
}

fun main() {
    val graph = ObjectGraph.create(AppModule())
    println(graph.get(Greeter::class.java).greeting)
}
`,
};
