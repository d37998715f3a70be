#include "fs/tree/recognised_source.h"

#include "codecs/format_table.h"
#include "codecs/support/errors.h"
#include "fs/tree/attributes.h"
#include "fs/tree/source_input.h"

namespace relicfs {

RecognisedSource::RecognisedSource(TreeState& state, std::shared_ptr<const SourceFile> file,
                                   const RecognisedSource* earlier)
    : RecognisedFile(state.workspace), state_(state), file_(std::move(file)) {
  provenance()->set_source(stamp_of(file_->status()));
  const auto model =
      earlier != nullptr && &earlier->format() == &format() ? earlier->model_if_at_hand() : nullptr;
  if (model && std::holds_alternative<Mailbox>(model->model)) {
    earlier_index_ = model;
    earlier->release_model();
  }
}

Decoded RecognisedSource::decode_with_earlier_index(const Input& input) const {
  if (const std::shared_ptr<const Decoded> earlier = earlier_index_.lock()) {
    const auto& known = std::get<Mailbox>(earlier->model);
    return known.reader->index_again(input.source, known);
  }
  return relicfs::decode(format(), input);
}

Decoded RecognisedSource::decode(Detail detail) const {
  const SourceInput source(state_, *file_, *provenance(),
                           std::bind_front(&RecognisedSource::search_font_paths, this));
  Input input = source.input();
  input.outline = detail == Detail::kOutline;
  Decoded decoded = decode_with_earlier_index(input);
  // A mailbox checks each message's digest, so its index is good even while mail keeps arriving.
  const FileVersion& read = file_->status().version;
  const FileVersion now = source.present_version();
  const bool grew = now.inode == read.inode && now.size > read.size;
  if (now != read && !(grew && std::holds_alternative<Mailbox>(decoded.model))) {
    throw SourceChanged();
  }
  return decoded;
}

}  // namespace relicfs
