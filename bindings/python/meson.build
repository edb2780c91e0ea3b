# The Python package, with both libraries linked into one file beside its modules.
python = import('python').find_installation(pure: false)
package_folder = python.get_install_dir() / 'rlink'

generated = custom_target(
  output: ['_api.py', 'stoppable.c'],
  command: [python, files('declare.py'), '@OUTPUT@'],
  build_always_stale: true,
  install: true,
  install_dir: [package_folder, false],
)

shared_module(
  'rlink-python',
  'interrupt.c',
  generated[1],
  include_directories: public_headers,
  link_whole: [core_archive, io_archive],
  dependencies: [core_dependencies, io_dependencies],
  # Another rlink in the process, as under an HPC code, must not take over the calls within.
  link_args: cc.get_supported_link_arguments('-Wl,-Bsymbolic'),
  gnu_symbol_visibility: 'hidden',
  name_suffix: 'so',
  install: true,
  install_dir: package_folder,
)

python.install_sources(
  'rlink/__init__.py',
  'rlink/_api.pyi',
  'rlink/_arrays.py',
  'rlink/_calls.py',
  'rlink/_inputs.py',
  'rlink/_routes.py',
  'rlink/_shapes.py',
  'rlink/answers.py',
  'rlink/meter.py',
  'rlink/prim.py',
  'rlink/py.typed',
  'rlink/queries.py',
  'rlink/region.py',
  'rlink/step.py',
  subdir: 'rlink',
)
