// Inside a class, its member classes need no qualifier.
import { nesting, type TypeDeclaration } from '../../engine/read/index.js';
import { withShortNames } from '../../engine/render/index.js';

/** New code has members or type variables of these names, which would hide the project's. */
const takenByNewCode = /^(\p{Lu}\d*|Aliases|Builder|Factory|Inherited|Initializer|Shared|Bindings|Statics)$/u;

/** Whether the members of its top-level class can be named in the type's body. A supertype could have namesakes. */
export function seesMembersPlainly(type: TypeDeclaration): boolean {
  return nesting(type).every(
    ({ outer, supertypes, enclosingMethod }) => !enclosingMethod && (!outer || supertypes.length === 0),
  );
}

/** What `write` gives as new code in the body of `type`. */
export function writtenInside<Result>(type: TypeDeclaration | undefined, write: () => Result): Result {
  if (!type || !seesMembersPlainly(type)) return write();
  const top = nesting(type).at(-1) as TypeDeclaration;
  const names = type.file.types.flatMap(({ name, typeParameters }) => [
    name,
    ...typeParameters.map((each) => each.name),
  ]);
  const members = top.nested.filter(
    ({ name }) => !takenByNewCode.test(name) && names.indexOf(name) === names.lastIndexOf(name),
  );
  return withShortNames((name) => {
    const isMember = members.some(({ qualifiedName }) => `${name}.`.startsWith(`${qualifiedName}.`));
    return isMember ? name.slice(top.qualifiedName.length + 1) : undefined;
  }, write);
}
