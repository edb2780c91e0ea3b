# The libraries that users link, made from the internal archives.

soname_version = '1'
kinds = get_option('default_library')

parts = {'rlink': {'archive': core_archive, 'dependencies': core_dependencies}}
if has_io
  parts += {'rlink-io': {'archive': io_archive, 'dependencies': io_dependencies}}
endif

# Internal names are plain, such as fail(), and would clash with a host's. Once the objects of a
# static library are joined into one, those names can be made local to it.
objcopy = run_command(cc.cmd_array(), '-print-prog-name=objcopy', check: true).stdout().strip()
join_objects = [cc.cmd_array(), '-r', '-nostdlib', '-Wl,--whole-archive', '@INPUT@', '-o@OUTPUT@']
seal_object = [objcopy, '--localize-hidden', '@INPUT@', '@OUTPUT@']

# Each library links those before it.
shared_libraries = []
static_libraries = []
public_dependencies = []
foreach name, part : parts
  if kinds != 'static'
    shared_libraries += shared_library(
      name,
      objects: part['archive'].extract_all_objects(recursive: true),
      link_with: shared_libraries,
      dependencies: part['dependencies'],
      # Binding every name at load is what finds a librlink of another release.
      # A library's calls of its own functions need not go through that binding.
      link_args: cc.get_supported_link_arguments('-Wl,-z,now', '-Wl,-Bsymbolic-functions'),
      version: meson.project_version(),
      soversion: soname_version,
      install: true,
      install_rpath: '$ORIGIN',
    )
  endif

  if kinds != 'shared'
    joined = custom_target(
      input: part['archive'],
      output: name + '-joined.o',
      command: join_objects,
    )
    sealed = custom_target(
      input: joined,
      output: name + '.o',
      command: seal_object,
    )
    static_libraries += static_library(
      name,
      sealed,
      link_with: static_libraries,
      dependencies: part['dependencies'],
      pic: true,
      install: true,
    )
  endif

  # Within a build the static library is used if there is one, so that programs can be moved.
  public_dependencies += declare_dependency(
    link_with: kinds == 'shared' ? shared_libraries : static_libraries[-1],
    include_directories: public_headers,
  )
  meson.override_dependency(name, public_dependencies[-1])
endforeach
rlink_dep = public_dependencies[0]
rlink_io_dep = has_io ? public_dependencies[1] : disabler()

subdir('trace')
subdir('package')
