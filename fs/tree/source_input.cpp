#include "fs/tree/source_input.h"

#include "fs/contents/file_catalogue.h"
#include "fs/source/path.h"

namespace relicfs {

SourceInput::SourceInput(TreeState& state, const SourceFile& file, Provenance& provenance,
                         SearchOn search_on)
    : state_(state),
      file_(file),
      provenance_(provenance),
      search_on_(std::move(search_on)),
      rest_(std::make_shared<const Descriptor>(
                state.root.open_file(file.path(), file.status().version)),
            file.path(), file.status().version, Strictness::kAnyVersion, state.workspace.counters),
      head_(rest_.read(0, Input::kHeadSize)) {}

Input SourceInput::input() const {
  const Settings& settings = state_.workspace.settings;
  return {.name = name_of(file_.path()),
          .source = *this,
          .head = head_,
          .neighbours = *this,
          .container = no_container_,
          .charset = settings.charset,
          .printing = settings.views.need_printing(),
          .scratch = state_.workspace.scratch.get()};
}

void SourceInput::read_into(uint64_t offset, std::span<char> out) const {
  if (offset + out.size() <= head_.size()) {
    head_.copy(out.data(), out.size(), static_cast<size_t>(offset));
  } else {
    rest_.read_into(offset, out);
  }
}

std::optional<std::string> SourceInput::read(std::string_view name) const {
  const std::shared_ptr<SourceFolder>& folder = file_.folder();
  const SourceFolder::Neighbour found = folder->neighbour(name);
  // Whoever asks whether the record is current also holds the file, and with it the folder.
  provenance_.consult(name, found.sighting, [unowned = folder.get()](std::string_view wanted) {
    return unowned->neighbour(wanted).sighting;
  });
  if (!found.status || found.status->version.size > Neighbours::kMostBytes) {
    return std::nullopt;
  }
  const std::string path = join_path(folder->path(), found.name);
  try {
    const FileSource neighbour(
        std::make_shared<const Descriptor>(state_.root.open_file(path, found.status->version)),
        path, found.status->version, Strictness::kThisVersion, state_.workspace.counters);
    provenance_.restrict_to(found.status->access);
    return neighbour.read_all(Neighbours::kMostBytes);
  } catch (const std::system_error& error) {
    // Permissions are part of the neighbour's version, so this answer does not go stale.
    if (error.code() == std::errc::permission_denied) {
      return std::nullopt;
    }
    throw;
  }
}

void SourceInput::search(std::string_view format, const Found& found) const {
  // Recognition has no `search_on`, and must not search: a catalogue is made by recognising.
  if (!search_on_) {
    return;
  }
  const auto catalogue = [folder = file_.folder(), wanted = std::string(format)] {
    return folder->catalogue(wanted);
  };
  if (!search_catalogue(catalogue, found, join_path(".", format), provenance_)) {
    search_on_(format, found);
  }
}

}  // namespace relicfs
