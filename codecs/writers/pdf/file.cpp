#include "codecs/writers/pdf/file.h"

#include <fmt/format.h>

// Unless told that its old smart pointer is not wanted, qpdf 11 gives a compiler warning.
#define POINTERHOLDER_TRANSITION 4
#include <qpdf/Pl_Flate.hh>
#include <qpdf/Pl_String.hh>
#include <qpdf/QPDF.hh>
#include <qpdf/QPDFWriter.hh>

namespace relicfs::pdf {
namespace {

// Starting the compressor takes longer than all else that is done for a shorter stream.
constexpr size_t kShortestStreamToCompress = 1024;
// The first with blend modes and /Lang.
constexpr const char* kPdfVersion = "1.4";

QPDFObjectHandle parse_dictionary(QPDF& objects, std::string_view entries) {
  return QPDFObjectHandle::parse(&objects, fmt::format("<<{}>>", entries));
}

std::string reference_to(const QPDFObjectHandle& object) {
  return fmt::format("{} 0 R ", object.getObjectID());
}

std::string deflated(const std::string& data) {
  std::string packed;
  Pl_String sink("packed", nullptr, packed);
  Pl_Flate compressor("deflate", &sink, Pl_Flate::a_deflate);
  compressor.writeString(data);
  compressor.finish();
  return packed;
}

}  // namespace

File::File() : objects_(std::make_unique<QPDF>()) {
  objects_->setSuppressWarnings(true);
  objects_->emptyPDF();
}

File::~File() = default;

std::string File::add(std::string_view entries) {
  return reference_to(objects_->makeIndirectObject(parse_dictionary(*objects_, entries)));
}

std::string File::add_stream(std::string_view entries, const std::string& data) {
  QPDFObjectHandle stream = objects_->newStream();
  if (!entries.empty()) {
    stream.replaceDict(parse_dictionary(*objects_, entries));
  }
  const QPDFObjectHandle none = QPDFObjectHandle::newNull();
  if (data.size() < kShortestStreamToCompress) {
    stream.replaceStreamData(data, none, none);
  } else {
    stream.replaceStreamData(deflated(data), QPDFObjectHandle::newName("/FlateDecode"), none);
  }
  return reference_to(stream);
}

void File::fill(const std::string& reserved, std::string_view entries) {
  objects_->replaceObject(std::stoi(reserved), 0, parse_dictionary(*objects_, entries));
}

std::string File::finish(std::string_view catalog, std::string_view information) {
  objects_->replaceObject(objects_->getRoot().getObjGen(), parse_dictionary(*objects_, catalog));
  objects_->getTrailer().replaceKey(
      "/Info", objects_->makeIndirectObject(parse_dictionary(*objects_, information)));
  std::string bytes;
  Pl_String sink("PDF", nullptr, bytes);
  QPDFWriter writer(*objects_);
  writer.setOutputPipeline(&sink);
  writer.setMinimumPDFVersion(kPdfVersion);
  writer.setStreamDataMode(qpdf_s_preserve);
  writer.setObjectStreamMode(qpdf_o_disable);
  // Otherwise the identifier comes from the clock.
  writer.setDeterministicID(true);
  writer.write();
  return bytes;
}

}  // namespace relicfs::pdf
