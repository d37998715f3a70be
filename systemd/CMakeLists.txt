# Not LIBDIR: systemd does not look in an architecture's folder.
install(DIRECTORY system user DESTINATION lib/systemd)
install(DIRECTORY examples TYPE DOC)
