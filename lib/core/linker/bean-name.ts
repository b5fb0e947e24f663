/** `&name` means a factory bean itself, where `name` means its product. */
export function isFactoryReference(name: string): boolean {
  return name.startsWith('&');
}

export function withoutFactoryPrefix(name: string): string {
  return name[0] === '&' ? name.replace(/^&+/, '') : name;
}
