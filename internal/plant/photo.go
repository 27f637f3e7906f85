package plant

import "github.com/google/uuid"

// MaxPhotos is how many photos one record may show. A withdrawn one frees its place.
const MaxPhotos = 10

// Photo is a picture that belongs to a record, and to the records that correct it.
type Photo struct {
	ID uuid.UUID
	// RecordID is the record that it was added to.
	RecordID uuid.UUID
	// SentSHA256 is the digest of the file as it came, by which a repeat is known.
	SentSHA256 []byte
	Added      Stamp
	Withdrawn  *Void
}

// Photos are those of one record, oldest first.
type Photos []Photo

// Standing leaves out the withdrawn ones.
func (p Photos) Standing() Photos {
	var standing Photos
	for _, photo := range p {
		if photo.Withdrawn == nil {
			standing = append(standing, photo)
		}
	}
	return standing
}

// Full reports whether there is no room for another.
func (p Photos) Full() bool { return len(p.Standing()) >= MaxPhotos }

// TakesPhotos reports whether records of this kind may have photos.
func (k RecordKind) TakesPhotos() bool { return k == KindInspection || k == KindMeasurement }
