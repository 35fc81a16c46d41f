const isPublic = ({ name, privacy = 'public' }) => privacy === 'public' && !/^[#[]/.test(name);

export default {
  globs: ['src/boundary/error-boundary-element.ts'],
  litelement: true,
  packagejson: false,
  plugins: [
    {
      name: 'describe-the-published-entry',
      packageLinkPhase({ customElementsManifest }) {
        const [module] = customElementsManifest.modules;
        module.path = 'dist/element.js';
        module.declarations = module.declarations.filter(({ customElement }) => customElement);
        for (const element of module.declarations) {
          element.members = element.members.filter(isPublic);
          // The base class is private.
          element.superclass = { name: 'ReactiveElement', package: 'lit' };
        }
        // The analyzer cannot read the tag or the class out of `define(tag)`.
        const [{ name, tagName }] = module.declarations;
        const declaration = { name, module: module.path };
        module.exports = [
          { kind: 'js', name, declaration },
          { kind: 'custom-element-definition', name: tagName, declaration },
        ];
      },
    },
  ],
};
